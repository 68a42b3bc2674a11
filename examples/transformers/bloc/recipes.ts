import {
  concurrent,
  debounce,
  droppable,
  perKey,
  restartable,
  sequential,
  throttle,
  type Transformer,
} from 'blocwork';
import type { Work } from './timeline-bloc';

export const recipes: Record<string, Transformer<Work>> = {
  'concurrent()': concurrent(),
  'sequential()': sequential(),
  'droppable()': droppable(),
  'restartable()': restartable(),
  'debounce(500)': debounce(500),
  'throttle(500)': throttle(500),
  'perKey(oddOrEven, sequential())': perKey((work) => work.id % 2, sequential()),
};

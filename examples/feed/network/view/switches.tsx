import { useBloc, useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';
import { FeedApi } from '../../api/feed-api';
import { NetworkCubit } from '../bloc/network-cubit';

const DELAYS = [
  [0, 'Instant'],
  [400, 'Usual'],
  [2500, 'Slow'],
] as const;
const FAILURES = [
  ['none', 'None'],
  ['some', 'Some'],
  ['all', 'All'],
] as const;

const elsewhere = new FeedApi('camera', () => ({ delay: 0, failures: 'none' }));

export function Switches(): ReactNode {
  const network = useBloc(NetworkCubit);
  const { delay, failures } = useBlocState(NetworkCubit);
  return (
    <section className="switches" aria-label="Service">
      <Choice
        name="Delay"
        options={DELAYS}
        value={delay}
        onChange={(delay) => network.change({ delay })}
      />
      <Choice
        name="Failures"
        options={FAILURES}
        value={failures}
        onChange={(failures) => network.change({ failures })}
      />
      <button onClick={() => void elsewhere.publishMadeUp()}>Post from elsewhere</button>
    </section>
  );
}

function Choice<Value>(props: {
  name: string;
  options: readonly (readonly [Value, string])[];
  value: Value;
  onChange: (value: Value) => void;
}): ReactNode {
  return (
    <fieldset>
      <legend>{props.name}</legend>
      <div className="row">
        {props.options.map(([value, label]) => (
          <label key={label} className="row">
            <input
              type="radio"
              name={props.name}
              checked={value === props.value}
              onChange={() => props.onChange(value)}
            />
            {label}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

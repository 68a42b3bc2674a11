import { Cubit } from 'blocwork';
import { Counter } from './counter.cjs';

export default function Page() {
  return <p>{new Counter(0) instanceof Cubit ? 'one copy' : 'two copies'}</p>;
}

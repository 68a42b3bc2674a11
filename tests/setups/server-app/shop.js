// The blocs of the Nuxt and SvelteKit apps. The test copies this file into both.
import { createToken, Cubit, family } from 'blocwork';
import { HydratedCubit } from 'blocwork/hydrated';

/** Global, since a server's routes and its pages may be bundled apart. */
const books = (globalThis.books ??= { created: 0, open: new Set(), shops: 0, faults: [] });

export const census = () => ({
  created: books.created,
  open: [...books.open].map(({ name }) => name).sort(),
  shops: books.shops,
  faults: books.faults,
});
globalThis.census = census;

/** One visitor's repository. It notes a use after its end, and an end before that of a bloc. */
export class Shop {
  #blocs = new Set();
  #isDisposed = false;

  observer = {
    onCreate: (bloc) => (books.created++, books.open.add(bloc), this.#blocs.add(bloc)),
    onClose: (bloc) => (books.open.delete(bloc), this.#blocs.delete(bloc)),
    onError: (_, error) => books.faults.push(String(error)),
  };

  constructor(user, hasResponded = () => true) {
    this.user = user;
    this.hasResponded = hasResponded;
    books.shops++;
  }

  async greeting() {
    await new Promise((resolve) => setTimeout(resolve, Math.random() * 20));
    if (this.#isDisposed) books.faults.push('used after its end');
    return `Hello, ${this.user}`;
  }

  dispose() {
    if (this.#isDisposed) books.faults.push('disposed twice');
    if (this.#blocs.size > 0) books.faults.push('disposed before a bloc');
    if (!this.hasResponded()) books.faults.push('disposed before the response');
    this.#isDisposed = true;
    books.shops--;
  }
}

export class SessionCubit extends Cubit {
  name = 'session';
}

export class BasketCubit extends Cubit {
  name = 'basket';
  add() {
    this.emit({ ...this.state, items: this.state.items + 1 });
  }
}

class LineCubit extends Cubit {
  name = 'line';
}

export const Lines = createToken('Lines');
export const linesOf = ({ user }) => family((id) => new LineCubit(`${id} for ${user}`));

const picture = (size) =>
  `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='${size}' height='${size}'/>`;

export class LookCubit extends HydratedCubit {
  name = 'look';
  constructor() {
    super({ label: 'plain', picture: picture(1), html: '<i>plain</i>' }, { key: 'look' });
  }
  choose(label) {
    this.emit({ label, picture: picture(label.length), html: `<b>${label}</b>` });
  }
}

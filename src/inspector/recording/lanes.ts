import type { Run } from '../../core/events/run.js';
import type { AnyBloc } from '../../core/observer.js';
import { kindOf, nameOfKind } from '../../inspect/event-kind.js';
import { fieldOfTask } from '../../inspect/task-names.js';
import type { Lane, Subject } from './model.js';

/** The lanes of one bloc, each made when it is first used. */
export class Lanes {
  /** For what no handler does: a Cubit's methods, an undo, a restored state. */
  readonly outside: Lane;
  readonly #bloc: AnyBloc;
  readonly #lanes = new Map<unknown, Lane>();

  constructor(bloc: AnyBloc, subject: Subject) {
    this.#bloc = bloc;
    this.outside = {
      subject,
      label: 'add' in bloc ? 'outside handlers' : 'methods',
      isOutside: true,
    };
  }

  ofJob({ route, event }: Run): Lane {
    return this.#lane(route, () => {
      this.outside.subject.kinds = route.loop.routes.flatMap(({ kinds }) => kinds.map(nameOfKind));
      if (route.kinds.length > 0) return { label: route.kinds.map(nameOfKind).join(', ') };
      const task = fieldOfTask(this.#bloc, route);
      const name = kindOf(event);
      return { label: name === 'task' ? task || name : name, task };
    });
  }

  /** For a kind that only cancels, and so has no handler. */
  ofEvent(event: unknown): Lane {
    const label = kindOf(event);
    return this.#lane(label, () => ({ label }));
  }

  #lane(key: unknown, describe: () => Omit<Lane, 'subject'>): Lane {
    const lane = this.#lanes.get(key) ?? { subject: this.outside.subject, ...describe() };
    this.#lanes.set(key, lane);
    return lane;
  }
}

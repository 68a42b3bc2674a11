import { isBloc } from '../build-observed.js';
import { partsOf } from '../matchers.js';
import type { MockCall } from '../mocks.js';
import { isSlip } from '../slips.js';
import { argumentsSeenBy, isReference, isTimeless, readsOf } from './fake-source.js';
import type { Call, Move } from './move.js';
import type { FindRacesOptions, RaceDefer } from './options.js';
import type { Note } from './story.js';
import { listValues, type Reader, toStream } from './stream.js';

type Fake = (...args: unknown[]) => unknown;

/** What a run gives to its far side. */
export interface Host {
  readonly failures: FindRacesOptions<object>['failures'];
  /** Whether the first event has come. */
  hasBegun(): boolean;
  /** Whether the blocs are dealing with one of `failures` in this step. */
  answersFailure(): boolean;
  fingerprint(value: unknown): string;
  note(note: Note): void;
  /** A fake has ended its work. */
  stir(): void;
  /** A fake has thrown what no test means as a call's failure. */
  slipped(call: Call, error: unknown): void;
  /** A fake looks at the blocs, so its moment matters to them. */
  entangle(): void;
}

interface OpenCall extends Call {
  /** Unset while its fake is at work. */
  next?: Move | undefined;
  failure?: Move;
}

const tally = (counts: Map<string, number>, key: string): unknown =>
  counts.set(key, (counts.get(key) ?? 0) + 1);

/** The far side of one run: the deferred calls and streams, and what each can do next. */
export class Remote {
  readonly calls: MockCall[] = [];
  /** What the calls have rejected with. */
  readonly rejections = new Set<unknown>();
  /** By signature, how many calls `failures` made reject, and how many it spared. */
  readonly failed = new Map<string, number>();
  readonly spared = new Map<string, number>();
  readonly defer: RaceDefer;
  readonly #host: Host;
  readonly #open = new Set<OpenCall>();

  constructor(host: Host) {
    this.#host = host;
    const defer = (name: string, fake: Fake): Fake => {
      if (typeof name !== 'string' || typeof fake !== 'function') {
        throw new TypeError("defer takes a name and a fake, as in defer('save', (id) => …).");
      }
      return (...args) =>
        new Promise((resolve, reject) => this.#call(name, fake, args, resolve, reject));
    };
    defer.stream = (name: string, values: unknown): unknown => {
      if (typeof name !== 'string') {
        throw new TypeError("defer.stream takes a name first, as in defer.stream('prices', [1]).");
      }
      const source = typeof values === 'function' ? (values as Fake) : listValues(name, values);
      const open = (...args: unknown[]): unknown =>
        toStream((reader) => this.#read(name, source, args, reader));
      return typeof values === 'function' ? open : open();
    };
    this.defer = defer as RaceDefer;
  }

  /** Whether the call has reached its fake, which has not answered yet. */
  isAtWork(call: OpenCall | undefined): boolean {
    return !!call && this.#open.has(call) && !call.next;
  }

  listMoves(moves: Move[]): void {
    for (const { next, failure, canFail } of this.#open) {
      if (next) moves.push(next);
      if (failure && canFail) moves.push(failure);
    }
  }

  #call(name: string, fake: Fake, args: unknown[], resolve: Fake, reject: Fake): void {
    const call = this.#begin(name, args, false, reject);
    const ready = (isValue: boolean) => (value: unknown) => {
      if (!isValue && isSlip(value)) this.#host.slipped(call, value);
      call.next = this.#move(call, 'answer', () => {
        tally(this.spared, call.signature);
        if (!isValue) return this.#reject(call, value, reject);
        this.#open.delete(call);
        this.#host.note({ kind: 'answers', call, value });
        resolve(value);
      });
    };
    this.#send(call, fake, (hasEffect) => {
      // Failing after its effect would look to a bloc like failing before it, so none could be right.
      if (hasEffect) call.canFail = false;
      try {
        const result = fake(...args) as Partial<PromiseLike<unknown>> | undefined;
        if (typeof result?.then !== 'function') return ready(true)(result);
        void Promise.resolve(result)
          .then(ready(true), ready(false))
          .then(() => this.#host.stir());
      } catch (error) {
        ready(false)(error);
      }
    });
  }

  #read(name: string, source: Fake | unknown[], args: unknown[], reader: Reader): () => void {
    const fail = (error: unknown): void => reader.error?.(error);
    const call = this.#begin(name, args, true, fail);
    const deliver = (values: unknown[]): void => {
      call.next = this.#move(call, 'answer', () => {
        if (values.length > 0) {
          const value = values.shift();
          this.#host.note({ kind: 'sends', call, value });
          return reader.next?.(value);
        }
        this.#open.delete(call);
        tally(this.spared, call.signature);
        this.#host.note({ kind: 'ends', call });
        reader.complete?.();
      });
    };
    if (Array.isArray(source)) deliver([...source]);
    else {
      this.#send(call, source, () => {
        try {
          deliver(listValues(name, source(...args)));
        } catch (error) {
          if (isSlip(error)) this.#host.slipped(call, error);
          call.next = this.#move(call, 'answer', () => this.#reject(call, error, fail));
        }
      });
    }
    return () => void this.#open.delete(call);
  }

  #begin(method: string, args: unknown[], isStream: boolean, reject: Fake): OpenCall {
    const { failures } = this.#host;
    const number = this.calls.push({ method, args });
    const signature = method + this.#host.fingerprint(args);
    const chosen =
      typeof failures === 'function' ? failures({ method, args }) || undefined : undefined;
    const canFail = failures === true || chosen !== undefined;
    const isStanding = isStream && !this.#host.hasBegun();
    const followsFailure = this.#host.answersFailure();
    const call: OpenCall = {
      number,
      method,
      args,
      signature,
      isStream,
      isStanding,
      followsFailure,
      canFail,
    };
    if (canFail) {
      call.failure = this.#move(call, 'failure', () => {
        tally(this.failed, signature);
        this.#reject(call, chosen ?? new Error(`${method} failed`), reject);
      });
    }
    this.#open.add(call);
    this.#host.note({ kind: 'starts', call });
    return call;
  }

  /** Runs the fake: at once if its moment cannot matter, else as a move of its own. */
  #send(call: OpenCall, fake: Fake, run: (hasEffect: boolean) => void): void {
    const reads = readsOf(fake);
    if (isTimeless(reads, call.args)) return run(false);
    if (reads === 'bloc') this.#host.entangle();
    call.next = this.#move(call, 'reach', () => {
      call.next = undefined;
      if (call.args.some(isReference) && this.#showsBlocs(call, fake)) this.#host.entangle();
      this.#host.note({ kind: 'reaches', call });
      run(true);
    });
  }

  /** Whether the arguments tell the fake what the blocs have done since the call began. */
  #showsBlocs({ method, args, signature }: Call, fake: Fake): boolean {
    const seen = argumentsSeenBy(fake, args);
    const isLive = (part: unknown): boolean =>
      typeof part === 'function' || isBloc(part) || (part instanceof AbortSignal && part.aborted);
    return (
      signature !== method + this.#host.fingerprint(args) ||
      partsOf(seen).some(
        (part) => isLive(part) || Object.values(Object(part) as object).some(isLive),
      )
    );
  }

  #reject(call: OpenCall, error: unknown, reject: Fake): void {
    this.#open.delete(call);
    this.rejections.add(error);
    this.#host.note({ kind: 'fails', call, value: error });
    reject(error);
  }

  #move(call: Call, kind: Move['kind'], play: () => void): Move {
    return { id: `${kind[0]}${call.number}`, kind, call, play };
  }
}

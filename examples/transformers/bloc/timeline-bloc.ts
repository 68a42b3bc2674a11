import { Bloc, type ProcessResult, type Transformer } from 'blocwork';
import { pause } from '../../shell/pause';

export const WORK_MS = 800;
const KEPT = 40;

/** What became of one press. Times are in milliseconds. */
export interface Press {
  readonly id: number;
  readonly status: 'queued' | 'running' | ProcessResult['status'];
  readonly addedAt: number;
  readonly startedAt?: number;
  readonly endedAt?: number;
}

export interface Work {
  readonly type: 'work';
  readonly id: number;
}

export type TimelineEvent = { type: 'pressed' } | Work;

/** Sends each press through a transformer, and notes when it waits, runs and ends. */
export class TimelineBloc extends Bloc<TimelineEvent, readonly Press[]> {
  constructor(transformer: Transformer<Work>) {
    super([]);
    this.on('pressed', async (_, emit) => {
      const id = (this.state.at(-1)?.id ?? 0) + 1;
      const kept = this.state.filter(
        (press) => press.id > id - KEPT || press.endedAt === undefined,
      );
      emit([...kept, { id, status: 'queued', addedAt: Date.now() }]);
      const { status } = await this.process({ type: 'work', id });
      emit(this.#changing(id, { status, endedAt: Date.now() }));
    });
    this.on(
      'work',
      async ({ id }, emit) => {
        emit(this.#changing(id, { status: 'running', startedAt: Date.now() }));
        await pause(WORK_MS, emit.signal);
      },
      { transformer, finishOnClose: false },
    );
  }

  #changing(id: number, patch: Partial<Press>): Press[] {
    return this.state.map((press) => (press.id === id ? { ...press, ...patch } : press));
  }
}

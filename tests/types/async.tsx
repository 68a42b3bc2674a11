// Compiled against the packed library by tests/package/docs.test.js. It never runs.
import {
  Bloc,
  cancel,
  concurrent,
  Cubit,
  debounce,
  family,
  keepLatest,
  paced,
  pending,
  perKey,
  type ProcessResult,
  restartable,
  retry,
  sequential,
  task,
  throttle,
  timeout,
  waitFor,
} from 'blocwork';
import { useBlocState } from 'blocwork/react';
import { expectTypeOf } from 'vitest';

type Load = { status: 'idle' } | { status: 'done'; rows: string[] };

class RowsCubit extends Cubit<Load, 'toast'> {
  readonly load = task(
    this,
    async (emit, id: number, page?: number) => {
      cancel(this, this.watch);
      expectTypeOf(await emit.wait(Promise.resolve(page))).toEqualTypeOf<number | undefined>();
      emit({ status: 'done', rows: [String(id)] });
      emit.effect('toast');
      // @ts-expect-error a wrong effect
      emit.effect('beep');
      // @ts-expect-error a wrong state
      emit({ status: 'done' });
    },
    {
      transformer: retry(
        { times: 2 },
        timeout(
          10,
          perKey(({ args: [id] }) => id.toFixed(), restartable()),
        ),
      ),
      when: (state, { args: [id] }) => state.status === 'idle' && id > 0,
    },
  );

  readonly watch = task(this, (emit, lines: ReadableStream<string>) =>
    emit.forEach(lines, (line) => ({ status: 'done', rows: [line.trim()] })),
  );

  readonly reset = task(this, (emit) => emit({ status: 'idle' }), { transformer: keepLatest() });

  readonly count = task(this, async function* () {
    yield await Promise.resolve({ status: 'idle' } as const);
  });

  readonly steps = task(this, async function* (emit, id: number) {
    yield { status: 'idle' };
    await emit.delay(id);
    yield { status: 'done', rows: [] };
  });

  // @ts-expect-error a wrong state
  readonly wrongSteps = task(this, async function* (emit) {
    await emit.delay(1);
    yield { status: 'gone' };
  });

  readonly reload = task(this, () => this.load(1));

  readonly plain = (): void => {};
}

type FileEvent =
  { type: 'added'; id: number } | { type: 'renamed'; name: string } | { type: 'left' };

class FilesBloc extends Bloc<FileEvent, number> {
  readonly sync = task(this, (emit, force: boolean) => emit(Number(force)));

  constructor() {
    super(0);
    this.on('added', () => cancel(this, 'renamed', ({ name }) => name === ''), {
      transformer: throttle(
        10,
        debounce(
          10,
          perKey(({ id }) => id, concurrent({ limit: 2 })),
        ),
        { trailing: true },
      ),
      when: (state, event) => state < event.id,
      cancelOn: ['left', 'renamed'],
      finishOnClose: true,
    });
    // @ts-expect-error an unknown kind
    this.on('renamed', () => {}, { transformer: sequential(), cancelOn: 'gone' });
  }
}

export async function work(rows: RowsCubit, files: FilesBloc): Promise<void> {
  expectTypeOf(await rows.load(1)).toEqualTypeOf<ProcessResult<Load>>();
  // @ts-expect-error a wrong argument
  void rows.load('1');
  cancel(rows);
  cancel(rows, [rows.load, rows.reset]);
  cancel(rows, rows.load, ({ args: [id] }) => id.toFixed() === '1');
  cancel(files, ['added', files.sync]);
  cancel(files, 'added', (event) => event.id === 1);
  cancel(files, undefined, (event) => event.type !== 'left');
  // @ts-expect-error an unknown kind
  cancel(files, 'gone');
  // @ts-expect-error a Cubit has no kinds
  cancel(rows, 'load');
  // @ts-expect-error no task
  cancel(rows, rows.plain);
  // @ts-expect-error an unknown kind
  pending(files, 'gone');
  expectTypeOf(pending(files, ['added', 'left']).state).toEqualTypeOf<number>();
  expectTypeOf(useBlocState(pending(rows, rows.load))).toEqualTypeOf<number>();
  expectTypeOf((await waitFor(rows, (state) => state.status === 'done')).rows).toEqualTypeOf<
    string[]
  >();
  expectTypeOf(useBlocState(paced(rows, { debounce: 1 }))).toEqualTypeOf<Load>();
  // @ts-expect-error one or the other
  paced(rows, { debounce: 1, throttle: 1 });

  const all = family((_id: number) => new RowsCubit({ status: 'idle' }));
  using lease = all.acquire(1);
  expectTypeOf(lease.bloc).toEqualTypeOf<RowsCubit>();
  // @ts-expect-error a wrong key
  all.acquire('1');
}

export { Bloc } from './core/events/bloc.js';
export { BlocBase } from './core/state/bloc-base.js';
export { combineObservers } from './core/combine-observers.js';
export { configure, withOverrides } from './core/config.js';
export type { BlocConfig, BlocStorage } from './core/config.js';
export { copyWith } from './core/state/copy-with.js';
export type { Patch } from './core/state/copy-with.js';
export { Cubit } from './core/state/cubit.js';
export { family } from './core/family.js';
export type { Family, FamilyOptions, Lease } from './core/family.js';
export { derive } from './core/state/derive.js';
export type { DerivedSource } from './core/state/derive.js';
export { paced } from './core/state/paced.js';
export type { Pace } from './core/state/paced.js';
export { waitFor } from './core/state/wait-for.js';
export type { WaitForOptions } from './core/state/wait-for.js';
export { cancel } from './core/events/cancel.js';
export { pending } from './core/events/pending.js';
export { task } from './core/events/task.js';
export type { Task, TaskEvent, TaskOptions } from './core/events/task.js';
export { Equatable } from './core/state/equatable.js';
export type {
  Emitter,
  EventHandler,
  EventKind,
  EventOf,
  HandlerOptions,
  ProcessResult,
} from './core/events/handler.js';
export { BlocObserver } from './core/observer.js';
export type { AnyBloc, Change, Ignored, Transition } from './core/observer.js';
export type { EffectSource, Source, StateSource, Subscribable } from './core/state/source.js';
export type { Job, Lane, Transformer } from './core/events/transformer.js';
export { createToken } from './core/token.js';
export type { Key, Token } from './core/token.js';
export { concurrent } from './transformers/concurrent.js';
export type { ConcurrentOptions } from './transformers/concurrent.js';
export { debounce } from './transformers/debounce.js';
export { droppable } from './transformers/droppable.js';
export { keepLatest } from './transformers/keep-latest.js';
export { perKey } from './transformers/per-key.js';
export { restartable } from './transformers/restartable.js';
export { retry } from './transformers/retry.js';
export type { RetryOptions } from './transformers/retry.js';
export { sequential } from './transformers/sequential.js';
export { throttle } from './transformers/throttle.js';
export type { ThrottleOptions } from './transformers/throttle.js';
export { timeout } from './transformers/timeout.js';

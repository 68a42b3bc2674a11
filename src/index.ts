export { Bloc } from './core/events/bloc.js';
export { BlocBase } from './core/state/bloc-base.js';
export { combineObservers } from './core/combine-observers.js';
export { configure, withOverrides } from './core/config.js';
export type { BlocConfig, BlocStorage } from './core/config.js';
export { copyWith } from './core/state/copy-with.js';
export type { Patch } from './core/state/copy-with.js';
export { Cubit } from './core/state/cubit.js';
export { derive } from './core/state/derive.js';
export { Equatable } from './core/state/equatable.js';
export type {
  Emitter,
  EventHandler,
  EventKind,
  EventOf,
  ProcessResult,
} from './core/events/handler.js';
export { BlocObserver } from './core/observer.js';
export type { AnyBloc, Change, Ignored, Transition } from './core/observer.js';
export type { EffectSource, Source, StateSource, Subscribable } from './core/state/source.js';
export type { Job, Lane, Transformer } from './core/events/transformer.js';
export { createToken } from './core/token.js';
export type { Key, Token } from './core/token.js';
export { concurrent } from './transformers/concurrent.js';
export { debounce } from './transformers/debounce.js';
export { droppable } from './transformers/droppable.js';
export { perKey } from './transformers/per-key.js';
export { restartable } from './transformers/restartable.js';
export { sequential } from './transformers/sequential.js';
export { throttle } from './transformers/throttle.js';

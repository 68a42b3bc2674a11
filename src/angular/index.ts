export { injectBloc, injectRepository } from './inject-bloc.js';
export { injectFamily } from './inject-family.js';
export { provideBloc, provideBlocOverrides, provideRepository } from './provide.js';
export { toStateObservable } from './to-state-observable.js';
export { injectBlocEffect, injectBlocListener, injectBlocState } from './watch.js';
export type { BlocRef, Read } from '../scope/scope.js';
export type { ProvideRepositoryOptions } from '../scope/provider.js';

export { createBloc, getBloc, getRepository } from './get-bloc.js';
export { getFamily } from './get-family.js';
export { provideBloc, provideBlocOverrides, provideRepository } from './provide.js';
export { blocState, onBlocChange, onBlocEffect } from './watch.js';
export type { BlocState } from './watch.js';
export type { BlocRef, Read } from '../scope/scope.js';
export type { ProvideBlocOptions, ProvideRepositoryOptions } from '../scope/provider.js';

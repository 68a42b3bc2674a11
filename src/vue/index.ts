export { blocPlugin } from './plugin.js';
export type { BlocPluginOptions } from './plugin.js';
export { provideBloc, provideBlocOverrides, provideRepository } from './provide.js';
export { useBloc, useCreateBloc, useRepository } from './use-bloc.js';
export { useFamily } from './use-family.js';
export { useBlocEffect, useBlocListener, useBlocState } from './watch.js';
export type { BlocRef, Read } from '../scope/scope.js';
export type { ProvideBlocOptions, ProvideRepositoryOptions } from '../scope/provider.js';

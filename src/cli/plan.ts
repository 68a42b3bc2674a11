import type { PlannedFile, Request } from './request.js';
import { blocFile } from './templates/bloc.js';
import { type Context, contextOf } from './templates/context.js';
import { eventFile, stateFile } from './templates/models.js';
import { repositoryFile } from './templates/repository.js';
import { testFile } from './templates/test.js';
import { viewFile } from './templates/views.js';

export function planFiles(request: Request): PlannedFile[] {
  const context = contextOf(request);
  const files = blocFiles(context);
  if (!request.framework) return files;
  const within = (layer: string) => (file: PlannedFile) => ({
    ...file,
    path: `${context.kebab}/${layer}/${file.path}`,
  });
  return [
    within('data')({ path: `${context.kebab}-repository.ts`, text: repositoryFile(context) }),
    ...files.map(within('bloc')),
    within('view')(viewFile(context, request.framework)),
  ];
}

function blocFiles(context: Context): PlannedFile[] {
  const { kebab, file, isBloc, runner } = context;
  return [
    { path: `${file}.ts`, text: blocFile(context) },
    ...(isBloc ? [{ path: `${kebab}-event.ts`, text: eventFile(context) }] : []),
    { path: `${kebab}-state.ts`, text: stateFile(context) },
    { path: `${file}.${runner.suffix}.ts`, text: testFile(context) },
  ];
}

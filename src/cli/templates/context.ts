import type { Request } from '../request.js';
import type { Runner } from '../runner.js';

/** The names and choices that the templates share. */
export interface Context {
  readonly pascal: string;
  readonly kebab: string;
  /** The bloc's class, and its file without the extension. */
  readonly type: string;
  readonly file: string;
  readonly isBloc: boolean;
  readonly isFeature: boolean;
  readonly usesClasses: boolean;
  readonly runner: Runner;
  readonly extra: 'hydrated' | 'replay' | undefined;
  /** Each status, with its fields and their types. */
  readonly statuses: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** The expression for the one event. */
  readonly started: string;
  readonly classOf: (status: string) => string;
  /** The expression for a state, given the expression for its field. */
  readonly state: (status: string, value?: string) => string;
  /** An import line for a generated file, or nothing if there are no names. */
  readonly importing: (names: readonly string[], path: string) => string;
}

export function contextOf({ kind, name, style, project }: Request): Context {
  const isBloc = !kind.endsWith('cubit');
  const usesClasses = style === 'class';
  const statuses: Context['statuses'] =
    kind === 'feature'
      ? { initial: {}, loading: {}, success: { items: 'readonly string[]' }, failure: {} }
      : { initial: {}, ready: {} };
  const classOf = (status: string): string =>
    name.pascal + status.replace(/^./, (first) => first.toUpperCase());
  return {
    ...name,
    type: name.pascal + (isBloc ? 'Bloc' : 'Cubit'),
    file: `${name.kebab}-${isBloc ? 'bloc' : 'cubit'}`,
    isBloc,
    isFeature: kind === 'feature',
    usesClasses,
    runner: project.runner,
    extra: (['hydrated', 'replay'] as const).find((prefix) => kind.startsWith(prefix)),
    statuses,
    started: usesClasses ? `new ${classOf('started')}()` : `{ type: 'started' }`,
    classOf,
    state: (status, value = '') => {
      if (usesClasses) return `new ${classOf(status)}(${value})`;
      const [field] = Object.keys(statuses[status] ?? {});
      return `{ status: '${status}'${field ? `, ${field}: ${value}` : ''} }`;
    },
    importing: (names, path) => {
      if (names.length === 0) return '';
      const areTypes = names.every((each) => each.startsWith('type '));
      const list = areTypes
        ? `type { ${names.map((each) => each.slice(5)).join(', ')} }`
        : `{ ${names.join(', ')} }`;
      return `import ${list} from '${path}${project.extension}';\n`;
    },
  };
}

import type { Context } from './context.js';

export function blocFile(context: Context): string {
  const {
    pascal,
    kebab,
    type,
    isBloc,
    isFeature,
    usesClasses,
    extra,
    statuses,
    classOf,
    importing,
    state,
  } = context;
  const library = `${{ hydrated: 'Hydrated', replay: 'Replay', none: '' }[extra ?? 'none']}${isBloc ? 'Bloc' : 'Cubit'}`;
  const base = library === type ? `Base${library}` : library;
  const names = [
    base === library ? base : `${library} as ${base}`,
    ...(isFeature ? ['restartable'] : []),
  ];
  const classes = (all: string[]): string[] => (usesClasses ? all.map(classOf) : []);
  const imports = [
    `import { ${names.join(', ')} } from 'blocwork${extra ? `/${extra}` : ''}';\n`,
    importing(isFeature ? [`type ${pascal}Repository`] : [], `../data/${kebab}-repository`),
    importing(isBloc ? [`type ${pascal}Event`, ...classes(['started'])] : [], `./${kebab}-event`),
    importing([`type ${pascal}State`, ...classes(Object.keys(statuses))], `./${kebab}-state`),
  ];
  return `${imports.join('')}
export class ${type} extends ${base}<${isBloc ? `${pascal}Event, ` : ''}${pascal}State> {
  constructor(${isFeature ? `repository: ${pascal}Repository` : ''}) {
    super(${state('initial')}${options(context)});${isBloc ? handler(context) : ''}
  }${isBloc ? '' : method(context)}
}
`;
}

function options({ extra, kebab, usesClasses, state }: Context): string {
  if (extra === 'replay') return ', { limit: 100 }';
  if (!extra) return '';
  if (!usesClasses) return `, { key: '${kebab}', version: 1 }`;
  return `, {
      key: '${kebab}',
      version: 1,
      toJson: (state) => ({ status: state.status }),
      fromJson: (stored: { status: string }) =>
        stored.status === 'ready' ? ${state('ready')} : ${state('initial')},
    }`;
}

function handler({ isFeature, usesClasses, classOf, state }: Context): string {
  const kind = usesClasses ? classOf('started') : `'started'`;
  if (!isFeature)
    return `\n    this.on(${kind}, (_, emit) => {\n      emit(${state('ready')});\n    });`;
  return `
    this.on(
      ${kind},
      async (_, emit) => {
        emit(${state('loading')});
        try {
          emit(${state('success', 'await repository.load(emit.signal)')});
        } catch (error) {
          emit(${state('failure')});
          throw error;
        }
      },
      { transformer: restartable() },
    );`;
}

const method = ({ state }: Context): string => `

  start(): void {
    this.emit(${state('ready')});
  }`;

import type { Context } from './context.js';

export function eventFile({ pascal, usesClasses, classOf }: Context): string {
  if (!usesClasses) return `export type ${pascal}Event = { readonly type: 'started' };\n`;
  return `export class ${classOf('started')} {}

export type ${pascal}Event = ${classOf('started')};
`;
}

export function stateFile({ pascal, usesClasses, statuses, classOf }: Context): string {
  const members = Object.entries(statuses).map(([status, fields]) => {
    const rest = Object.entries(fields).map(([field, type]) => `; readonly ${field}: ${type}`);
    return usesClasses ? classOf(status) : `{ readonly status: '${status}'${rest.join('')} }`;
  });
  const union = `export type ${pascal}State =\n${members.map((member) => `  | ${member}`).join('\n')};\n`;
  if (!usesClasses) return union;
  const classes = Object.entries(statuses).map(([status, fields]) =>
    stateClass(classOf(status), status, fields),
  );
  return [`import { Equatable } from 'blocwork';\n`, ...classes, union].join('\n');
}

function stateClass(
  name: string,
  status: string,
  fields: Readonly<Record<string, string>>,
): string {
  const [field, type] = Object.entries(fields)[0] ?? [];
  const members = field
    ? `
  readonly ${field}: ${type};

  constructor(${field}: ${type}) {
    super();
    this.${field} = ${field};
  }`
    : '';
  return `export class ${name} extends Equatable {
  readonly status = '${status}';${members}

  get props(): readonly unknown[] {
    return [${field ? `this.${field}` : ''}];
  }
}
`;
}

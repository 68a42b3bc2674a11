import { Converter, ReflectionKind } from 'typedoc';
import { MarkdownPageEvent } from 'typedoc-plugin-markdown';

// Sections that only repeat the signature above them.
const REPEATS = [
  /^#{4,} Get Signature\n\n/gm,
  /^#{4,} Type Parameters\n\n\| Type Parameter \|\n(\|.*\n)+/gm,
  /^#{4,} (Implementation of|Overrides)\n\n(```[^]*?```|.*)\n/gm,
  /^#{4,} Returns\n\n[^[\n]*\n(?=\n+(#|\*\*\*|<a )|$(?!\n))/gm,
];
const MEMBERS = ReflectionKind.Accessor | ReflectionKind.Method | ReflectionKind.Property;

/** A TypeDoc plugin: modules take the names that users import, and nothing is said twice. */
export function load(app) {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.getChildrenByKind(ReflectionKind.Module))
      module.name = module.name === 'index' ? 'blocwork' : `blocwork/${module.name}`;

    // A class lists what it adds. An interface stays whole, since it is mostly a set of options.
    const inherited = project
      .getReflectionsByKind(MEMBERS)
      .filter(({ parent, inheritedFrom }) => inheritedFrom && parent.kindOf(ReflectionKind.Class));
    for (const member of inherited) project.removeReflection(member);
  });
  app.renderer.on(MarkdownPageEvent.END, (page) => {
    for (const section of REPEATS) page.contents = page.contents.replace(section, '');
    page.contents = page.contents.replace(/^### `abstract` /gm, '### ');
  });
}

import { basename } from 'node:path';
import type { TSESTree } from '@typescript-eslint/utils';
import { defineRule } from '../rule.js';

const letters = (text: string): string =>
  text
    .normalize()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();

export const fileNaming = defineRule(
  {
    description: "Name a bloc's file after its class",
    messages: { name: 'Put {{name}} in a file of its name, such as {{file}}.' },
  },
  (context, resolver) => {
    const [, stem, extension] = /^(.+)(\.[cm]?[jt]sx?)$/.exec(basename(context.filename)) ?? [];
    if (!stem || /\.(test|spec|stories)$/.test(stem)) return {};
    return {
      ClassDeclaration(node: TSESTree.ClassDeclaration) {
        const name = node.id?.name;
        if (!name || letters(name) === letters(stem) || !resolver.kindOf(node)) return;
        const file =
          name.replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})/gu, '-').toLowerCase() + (extension ?? '');
        context.report({ node: node.id ?? node, messageId: 'name', data: { name, file } });
      },
    };
  },
);

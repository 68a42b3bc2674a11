import { isTask } from '../emitter.js';
import { defineRule } from '../rule.js';
import { enclosing, isClass, isFunction, isPublic, type Node } from '../syntax.js';

export const noPublicMutableFields = defineRule(
  {
    description: 'Keep what changes in the state, not in public fields',
    messages: {
      field:
        'Nobody hears when this field changes. Move it into the state, or make it private or readonly.',
      readonly: 'Make it readonly.',
    },
    // Not a fix, because code in other files may assign to the field.
    hasSuggestions: true,
  },
  (context, resolver) => {
    const report = (node: Node): void => {
      if (!resolver.kindOf(enclosing(node, isClass))) return;
      const isTypeScript = /\.[cm]?tsx?$/.test(context.filename) && node.type === 'Identifier';
      context.report({
        node,
        messageId: 'field',
        suggest: isTypeScript
          ? [{ messageId: 'readonly', fix: (fixer) => fixer.insertTextBefore(node, 'readonly ') }]
          : [],
      });
    };
    return {
      PropertyDefinition: (node) =>
        isPublic(node) &&
        !node.readonly &&
        !isFunction(node.value) &&
        !isTask(resolver, node.value) &&
        report(node.key),
      TSParameterProperty: (node) =>
        node.accessibility === 'public' && !node.readonly && report(node.parameter),
    };
  },
);

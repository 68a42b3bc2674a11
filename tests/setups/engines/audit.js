import { basename, relative } from 'node:path';
import ts from 'typescript';
import { root } from '../../../scripts/lib/run.js';
import { hasGlobal, hasMember } from './hermes.js';

const OPTIONS = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.NodeNext,
  types: ['node'],
  strict: true,
};

const TESTS = new Set([
  ts.SyntaxKind.QuestionQuestionToken,
  ts.SyntaxKind.BarBarToken,
  ts.SyntaxKind.AmpersandAmpersandToken,
]);

/**
 * What the files use that Hermes lacks, as `path: name` lines. It goes by types, so it tells an
 * array's `at` from a method of ours. A file that tests for a name with `typeof` may use it.
 */
export function audit(paths) {
  const program = ts.createProgram(paths, OPTIONS);
  const checker = program.getTypeChecker();
  const isBuiltIn = (declaration) => {
    const file = declaration.getSourceFile();
    return program.isSourceFileDefaultLibrary(file) || file.fileName.includes('/@types/node/');
  };

  function lackingGlobal(name, symbol) {
    const isGlobal = symbol && symbol === checker.resolveName(name, undefined, symbol.flags, false);
    return isGlobal && symbol.declarations?.some(isBuiltIn) && !hasGlobal(name) ? name : undefined;
  }

  function lackingMember(name, symbol) {
    const declarations = symbol?.declarations ?? [];
    const { parent } = declarations.find(isBuiltIn) ?? {};
    const isStatic = parent && ts.isTypeLiteralNode(parent);
    const type = (isStatic ? parent.parent : parent)?.name?.text;
    if (!type) return undefined;
    const owner = /Constructor$/.test(type) || isStatic ? type.replace(/Constructor$/, '') : '';
    const holder =
      owner || `${type.replace(/^Readonly|^(Callable|Newable)(?=Function)/, '')}.prototype`;
    return hasMember(holder, name) ? undefined : `${holder}.${name}`;
  }

  function lacking(node) {
    if (ts.isPropertyAccessExpression(node)) {
      const { text } = node.name;
      const symbol = checker.getSymbolAtLocation(node);
      if (node.expression.getText() !== 'globalThis') return lackingMember(text, symbol);
      return isCalledOrRead(node) ? lackingGlobal(text, symbol) : undefined;
    }
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.initializer) {
      const name = (node.propertyName ?? node.name).getText();
      return lackingMember(name, checker.getTypeAtLocation(node.parent).getProperty(name));
    }
    if (ts.isIdentifier(node) && node.parent.name !== node)
      return lackingGlobal(node.text, checker.getSymbolAtLocation(node));
    if (ts.isShorthandPropertyAssignment(node))
      return lackingGlobal(node.name.text, checker.getShorthandAssignmentValueSymbol(node));
    if (ts.isRegularExpressionLiteral(node))
      return /\\[pP]\{|\(\?<[a-z]|\/[a-z]*[dv][a-z]*$/i.test(node.text)
        ? 'a newer regular expression'
        : undefined;
    // React Native's Babel preset leaves these as they are.
    if (ts.isClassStaticBlockDeclaration(node)) return 'a static block';
    if (ts.isMetaProperty(node) && node.name.text === 'meta') return 'import.meta';
  }

  return paths.flatMap((path) => {
    const found = new Set();
    const tested = new Set();
    (function visit(node) {
      const isErased = ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
      if (isErased || ts.isInterfaceDeclaration(node) || isDeclared(node)) return;
      const name = lacking(node);
      if (name && ts.isTypeOfExpression(outer(node).parent)) tested.add(name);
      else if (name && !hasFallback(node)) found.add(name);
      ts.forEachChild(node, visit);
    })(program.getSourceFile(path));
    const label = path.startsWith(root)
      ? relative(root, path).replaceAll('\\', '/')
      : basename(path);
    return [...found].filter((name) => !tested.has(name)).map((name) => `${label}: ${name}`);
  });
}

const isDeclared = (node) =>
  node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword) ||
  (ts.isMethodDeclaration(node) && !node.body) ||
  (ts.isHeritageClause(node) && node.token === ts.SyntaxKind.ImplementsKeyword);

/** The node with its parentheses and type assertions. */
function outer(node) {
  const { parent } = node;
  const wraps = ts.isParenthesizedExpression(parent) || ts.isAssertionExpression(parent);
  return wraps || ts.isNonNullExpression(parent) ? outer(parent) : node;
}

function isCalledOrRead(node) {
  const { parent } = outer(node);
  return parent.expression === outer(node) && !parent.questionDotToken;
}

/** Reading a missing member gives undefined, which these places allow for. A bare global throws. */
function hasFallback(node) {
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return false;
  const whole = outer(node);
  const { parent } = whole;
  if (parent.argumentExpression === whole) return hasFallback(parent);
  if (parent.expression === whole)
    return Boolean(parent.questionDotToken) || ts.isIfStatement(parent);
  return (
    ts.isBinaryExpression(parent) && parent.left === whole && TESTS.has(parent.operatorToken.kind)
  );
}

// Writes a member's type short enough for a table's cell. An editor shows the rest.
import type { Node, SignatureDeclaration, TypeNode } from 'typescript/ast'
import { isFunctionTypeNode, isTypeLiteralNode, isTypeReferenceNode } from 'typescript/ast/is'
import type { Checker, Symbol } from 'typescript/sync'

function signatureText({ parameters, type }: SignatureDeclaration, checker: Checker): string {
  const names = parameters.map(({ dotDotDotToken, name, questionToken }) => {
    // A rest parameter with the type of a tuple is one argument to its caller.
    const isMany = dotDotDotToken && checker.isArrayType(checker.getTypeAtLocation(name))
    return `${isMany ? '...' : ''}${name.getText()}${questionToken ? '?' : ''}`
  })
  return `(${names.join(', ')}) => ${type ? shorten(type, checker) : 'void'}`
}

/** The source's text, without the types of parameters and keys, or type arguments that are only passed on. */
function shorten(node: Node, checker: Checker): string {
  if (isFunctionTypeNode(node)) return signatureText(node, checker)
  if (isTypeLiteralNode(node)) {
    const keys = checker.getPropertiesOfType(checker.getTypeFromTypeNode(node))
    return `{ ${keys.map(({ name }) => name).join(', ')} }`
  }
  if (isTypeReferenceNode(node)) {
    const isPassedOn = (argument: TypeNode): boolean => checker.getTypeFromTypeNode(argument).isTypeParameter()
    const isBuiltIn = checker.getSymbolAtLocation(node.typeName)?.declarations[0]?.path.includes('/node_modules/')
    if (!isBuiltIn && node.typeArguments?.every(isPassedOn)) return node.typeName.getText()
  }
  const { text } = node.getSourceFile()
  let result = ''
  let position = node.getStart()
  node.forEachChild((child) => {
    result += text.slice(position, child.getStart()) + shorten(child, checker)
    position = child.end
  })
  return result + text.slice(position, node.end)
}

export function typeText(member: Symbol, checker: Checker): string {
  const type = checker.getNonNullableType(checker.getTypeOfSymbol(member))
  // The name of a function's type says less than its parameters do.
  const signature = type.isUnionType() ? undefined : type.getCallSignatures()[0]?.declaration?.resolve()
  if (signature) return signatureText(signature as SignatureDeclaration, checker)
  const written = (member.declarations[0]?.resolve() as { type?: TypeNode } | undefined)?.type
  if (!written) return checker.typeToString(type).replaceAll('"', "'")
  return shorten(written, checker).replace(/^\|\s*/, '')
}

import { join } from 'node:path'
import { isInterfaceDeclaration, isTypeAliasDeclaration } from 'typescript/ast/is'
import { API, SymbolFlags, type Project, type Symbol } from 'typescript/sync'
import { typeText } from './typeText'

export interface Member {
  name: string
  /** Where it is declared. Types that inherit or pick a member share this. */
  id: string
  type: string
  isOptional: boolean
  isInherited: boolean
  description: string
  /** The text of each tag of its doc comment, such as `default`. */
  tags: Record<string, string | undefined>
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim()

/** A project's types, as the compiler sees them. It runs a process until you close it. */
export class Source {
  readonly #root: string
  readonly #api: API
  readonly #project: Project

  /** `root` is the folder that has the tsconfig.json. */
  constructor(root: string) {
    this.#root = root
    this.#api = new API({ cwd: root })
    this.#project = this.#api.createSnapshot({ openProjects: [join(root, 'tsconfig.json')] }).getProjects()[0]!
  }

  /** The members of `path#Type`, bar those that it inherits from another package, such as React's `aria-` props. */
  membersOf(reference: string): Member[] {
    const { program, checker } = this.#project
    const [path = '', name] = reference.split('#')
    const declaration = program
      .getSourceFile(join(this.#root, path))
      ?.statements.filter((node) => isInterfaceDeclaration(node) || isTypeAliasDeclaration(node))
      .find((node) => node.name.text === name)
    if (!declaration) throw new Error(`${reference} names no interface or type.`)

    const read = (member: Symbol): Member[] => {
      const node = member.declarations[0]?.resolve()
      if (!node || program.isSourceFileFromExternalLibrary(node.getSourceFile())) return []
      const file = node.getSourceFile()
      const tags = checker.getJsDocTagsOfSymbol(member).map((tag) => [tag.name, oneLine(tag.text ?? '')])
      return [
        {
          name: member.name,
          id: `${file.fileName}:${node.pos}`,
          type: oneLine(typeText(member, checker)),
          isOptional: Boolean(member.flags & SymbolFlags.Optional),
          isInherited: file !== declaration.getSourceFile() || node.pos < declaration.pos || node.end > declaration.end,
          description: oneLine(checker.getDocumentationCommentOfSymbol(member)),
          tags: Object.fromEntries(tags),
        },
      ]
    }
    return checker.getPropertiesOfType(checker.getTypeAtLocation(declaration.name)).flatMap(read)
  }

  close(): void {
    this.#api.close()
  }
}

// A page asks for a table with `<!-- props: src/file.ts#Type -->`, and ends its place with `<!-- /props -->`.
// These words may follow the type, in this order:
//   result      The package gives this object to the app. So optional members are marked, and not required ones.
//   partial     In place of `result`: the function takes a `Partial` of the type, so nothing is required.
//   own         Leaves out inherited members.
//   pick a b    Only these members, in this order. `omit a b` gives all but these.
import type { Member, Source } from './Source'

export interface Marker {
  /** The opening comment, as the page has it. */
  opening: string
  /** From the opening comment to the end of the closing one. */
  block: string
  isResult: boolean
  members: Member[]
}

const CLOSING = '<!-- /props -->'
const OPENING = /^<!-- props:([^]*?)-->/gm
const REQUEST = /^(?<type>\S+#\w+)(?: (?<kind>result|partial))?(?<own> own)?(?: (?<filter>pick|omit) (?<names>.+))?$/

function select(request: string, source: Source): Pick<Marker, 'isResult' | 'members'> {
  const { type, kind, own, filter, names: list } = REQUEST.exec(request)?.groups ?? {}
  if (!type) throw new Error(`"${request}" is not of the form "path#Type [result|partial] [own] [pick|omit names]".`)
  const all = source.membersOf(type).filter(({ isInherited }) => !(own && isInherited))
  const named = (list?.split(' ') ?? []).map((name) => {
    const member = all.find((candidate) => candidate.name === name)
    if (!member) throw new Error(`${type} has no member \`${name}\`.`)
    return member
  })
  const members = filter === 'pick' ? named : all.filter((member) => !named.includes(member))
  if (members.length === 0) throw new Error(`"${request}" leaves no member to list.`)

  const bare = members.filter(({ description, tags }) => !description && !tags.deprecated)
  if (bare.length > 0) {
    throw new Error(`Write a doc comment for ${bare.map(({ name }) => `\`${name}\``).join(', ')} of ${type}.`)
  }
  if (kind === 'partial') return { isResult: false, members: members.map((each) => ({ ...each, isOptional: true })) }
  return { isResult: kind === 'result', members }
}

export function markersIn(text: string, source: Source): Marker[] {
  return [...text.matchAll(OPENING)].map(({ 0: opening, 1: request, index }, position, all) => {
    const end = text.indexOf(CLOSING, index)
    if (end < 0 || end > (all[position + 1]?.index ?? Infinity)) throw new Error(`${opening} has no ${CLOSING}.`)
    const block = text.slice(index, end + CLOSING.length)
    return { opening, block, ...select(request!.trim().replace(/\s+/g, ' '), source) }
  })
}

export const withContent = ({ opening }: Marker, content: string): string => `${opening}\n\n${content}\n\n${CLOSING}`

// Redraws the docs' diagrams and tables from the machines' definitions. With `--check`, fails if any is stale instead.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import type { AnyStateMachine, AnyStateNode, AnyTransitionDefinition } from 'xstate'
import {
  actionsOf,
  childrenOf,
  eventOf,
  guardOf,
  nameOf,
  ownTransitions,
  withDescendants,
} from '../src/devtools/chart/definition'
import { Diagram } from '../src/devtools/chart/Diagram'
import { DIAGRAM_STYLES } from '../src/devtools/chart/diagramStyles'
import { layOut } from '../src/devtools/chart/layout'
import { dragMachine } from '../src/machines/drag/dragMachine'
import { readingMachine } from '../src/machines/reading/readingMachine'
import { dropzoneMachine, fileMachine } from '../src/machines/index'
import { removalMachine } from '../src/machines/removal/removalMachine'
import { table } from './markdownTable'
import { fromRoot } from './project'

const PAGE = 'docs/reference/statecharts.md'
const read = (path: string): string => (existsSync(fromRoot(path)) ? readFileSync(fromRoot(path), 'utf8') : '')
const code = (text: string | undefined): string => (text ? `\`${text}\`` : '')

function draw(machine: AnyStateMachine): string {
  const style = createElement('style', {
    dangerouslySetInnerHTML: { __html: `:root { color-scheme: light dark }${DIAGRAM_STYLES}` },
  })
  const diagram = createElement(Diagram, { chart: layOut(machine.root), label: `The ${machine.id} machine` }, style)
  return `${renderToStaticMarkup(diagram).replaceAll('<g ', '\n<g ')}\n`
}

const commandsOf = (node: AnyStateNode): string[] =>
  ['cancel', 'restart', 'pause', 'resume', 'remove'].filter((command) =>
    withDescendants(node).some(({ transitions }) => transitions.has(command)),
  )

const statuses = childrenOf(fileMachine.root).filter((node) => node !== fileMachine.root.initial.target[0])
const phases = statuses.flatMap((status) => withDescendants(status).slice(1))
/** A state that is left at once is never a `meta.phase`. */
const isRestingPlace = (node: AnyStateNode): boolean =>
  childrenOf(node).length === 0 && !node.always?.some(({ guard }) => !guard)

/** Nearly every transition of the dropzone has these. */
const STEPPING = ['recover', 'beginTurn', 'sendStep']

function outcomeOf(transition: AnyTransitionDefinition): string {
  if (transition.target) return code(nameOf(transition.target[0]!))
  const actions = actionsOf(transition).filter((name) => !STEPPING.includes(name))
  return actions.map((name) => `_${name}_`).join(', ') || 'Nothing'
}

const transitionTable = (machine: AnyStateMachine): string[][] => [
  ['In', 'On', 'If', 'Goes to, or does'],
  ...withDescendants(machine.root)
    .flatMap(ownTransitions)
    .map((transition) => [
      code(nameOf(transition.source)),
      transition.eventType === '*' ? 'Any other event' : code(eventOf(transition)),
      code(guardOf(transition)),
      outcomeOf(transition),
    ]),
]

const tables: Record<string, string[][]> = {
  statuses: [
    ['Status', 'Meaning', 'Commands'],
    ...statuses.map((node) => [code(node.key), node.description!, commandsOf(node).map(code).join(', ')]),
  ],
  phases: [
    ['Status', 'Phase', 'Meaning', 'Holds a slot'],
    ...phases.filter(isRestingPlace).map((node) => {
      const holdsSlot = [node, node.parent!].some(({ tags }) => tags.includes('holdsSlot'))
      return [code(node.path[0]), code(node.key), node.description!, holdsSlot ? 'yes' : '']
    }),
  ],
  'file transitions': transitionTable(fileMachine),
  'dropzone transitions': transitionTable(dropzoneMachine),
}

function withTables(page: string): string {
  return Object.entries(tables).reduce((text, [name, rows]) => {
    const section = new RegExp(`(<!-- generated: ${name} -->)[^]*?(<!-- end -->)`)
    if (!section.test(text)) throw new Error(`${PAGE} has lost its place for the table of ${name}.`)
    return text.replace(section, (_, start, end) => `${start}\n\n${table(rows)}\n\n${end}`)
  }, page)
}

const files = [
  ...[fileMachine, dropzoneMachine, removalMachine, dragMachine, readingMachine].map((machine) => [
    `docs/images/${machine.id}-machine.svg`,
    draw(machine),
  ]),
  [PAGE, withTables(read(PAGE))],
] as [path: string, content: string][]
const stale = files.filter(([path, content]) => read(path) !== content)

if (!process.argv.includes('--check')) {
  mkdirSync(fromRoot('docs/images'), { recursive: true })
  for (const [path, content] of stale) writeFileSync(fromRoot(path), content)
  console.log(`Rewrote ${stale.length} of ${files.length} files.`)
} else if (stale.length > 0) {
  console.error(`Stale: ${stale.map(([path]) => path).join(', ')}. Run \`npm run docs:charts\`.`)
  process.exitCode = 1
} else console.log('The diagrams and tables match the machines.')

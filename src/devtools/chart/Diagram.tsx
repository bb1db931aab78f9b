import type { ReactElement, ReactNode } from 'react'
import type { AnyTransitionDefinition } from 'xstate'
import { describeTransition, nameOf, pathsTo, toneOf } from './definition'
import type { Arrow, Box, Point } from './layout'

/** Where one actor is and has been. It goes by names, since `provide` makes a machine with new state nodes. */
export interface Trail {
  state: string
  visited: ReadonlySet<string>
  /** As `describeTransition` writes them. */
  taken: ReadonlySet<string>
}

const HEAD = 6
const at = ({ x, y }: Point): string => `${x} ${y}`

function curveOf({ points, axis }: Arrow): string {
  const stretches = points.slice(1).map((to, index) => {
    const from = points[index]!
    const middle = (from[axis] + to[axis]) / 2
    return `C${at({ ...from, [axis]: middle })} ${at({ ...to, [axis]: middle })} ${at(to)}`
  })
  return `M${at(points[0]!)}${stretches.join('')}`
}

function headOf({ points, axis }: Arrow): string {
  const [from, tip] = points.slice(-2) as [Point, Point]
  const back = Math.sign(from[axis] - tip[axis]) * HEAD
  const barb = (side: number): string =>
    at(axis === 'x' ? { x: tip.x + back, y: tip.y + side } : { x: tip.x + side, y: tip.y + back })
  return `M${at(tip)}L${barb(HEAD / 2)}L${barb(-HEAD / 2)}Z`
}

function Transitions(props: {
  transitions: AnyTransitionDefinition[]
  trail?: Trail
  children: ReactNode
}): ReactElement {
  const { transitions, trail, children } = props
  const descriptions = transitions.map(describeTransition)
  return (
    <g className="arrow" data-taken={descriptions.some((each) => trail?.taken.has(each)) || undefined}>
      <title>{descriptions.join('\n')}</title>
      {children}
    </g>
  )
}

function ArrowView({ arrow, trail }: { arrow: Arrow; trail?: Trail }): ReactElement {
  const { label, transitions } = arrow
  return (
    <Transitions transitions={transitions} trail={trail}>
      <path className="line" d={curveOf(arrow)} />
      <path className="head" d={headOf(arrow)} />
      {label && (
        <text x={label.x} y={label.y}>
          {label.text}
        </text>
      )}
    </Transitions>
  )
}

function Contents({ box, trail }: { box: Box; trail?: Trail }): ReactElement {
  return (
    <>
      {box.arrows.map((arrow) => (
        <ArrowView key={arrow.from.id + arrow.to.id} arrow={arrow} trail={trail} />
      ))}
      {box.boxes.map((inner) => (
        <BoxView key={inner.node.id} box={inner} trail={trail} />
      ))}
    </>
  )
}

function BoxView({ box, trail }: { box: Box; trail?: Trail }): ReactElement {
  const { node, x, y, width, height, caption } = box
  const isGroup = box.boxes.length > 0
  const kind = isGroup ? 'group' : 'state'
  const name = nameOf(node)
  const visit = trail?.visited.has(name) ? (pathsTo(trail.state).includes(name) ? 'now' : 'earlier') : undefined
  return (
    <g
      className={kind}
      transform={`translate(${x} ${y})`}
      data-state={name}
      data-visit={visit}
      data-tone={toneOf(node)}
    >
      <title>{node.description}</title>
      <rect width={width} height={height} rx={node.type === 'final' ? 13 : isGroup ? 10 : 6} />
      <text x={isGroup ? 10 : width / 2} y={isGroup ? 15 : height / 2}>
        {node.key}
      </text>
      {caption && (
        <Transitions transitions={caption.transitions} trail={trail}>
          <text x={caption.x} y={caption.y}>
            {caption.text}
          </text>
        </Transitions>
      )}
      <Contents box={box} trail={trail} />
    </g>
  )
}

/** A machine as `layOut` placed it. It needs `DIAGRAM_STYLES`, which an SVG file can hold as `children`. */
export function Diagram(props: { chart: Box; label: string; trail?: Trail; children?: ReactNode }): ReactElement {
  const { chart, label, trail, children } = props
  const { width, height } = chart
  return (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      className="diagram"
      role="img"
      aria-label={label}
      viewBox={`0 0 ${width} ${height}`}
      {...{ width, height }}
    >
      {children}
      <Contents box={chart} trail={trail} />
    </svg>
  )
}

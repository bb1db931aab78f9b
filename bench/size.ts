import { bundleSize, SOURCES } from './bundleSize'
import { kB } from './findings'

/** What CI holds, in gzipped bytes. The component's target is lower: see docs/performance.md. */
const CEILINGS: Record<keyof typeof SOURCES, number> = { component: 39_500, useUploader: 30_000, useDropzone: 18_000 }

const FORBIDDEN: Record<keyof typeof SOURCES, RegExp> = {
  component: /tus-js-client|idb-keyval|src\/testing|xstate-graph/,
  useUploader: /src\/components|tus-js-client|idb-keyval/,
  useDropzone: /src\/components|src\/transports|fileMachine|dropzoneMachine/,
}

for (const name of Object.keys(SOURCES) as (keyof typeof SOURCES)[]) {
  const { upFront, onDemand, modules } = await bundleSize(SOURCES[name])
  const stowaways = modules.filter((module) => FORBIDDEN[name].test(module))
  console.log(
    `${name}: ${kB(upFront)} of at most ${kB(CEILINGS[name])}${onDemand ? `, and ${kB(onDemand)} with \`persist\`` : ''}`,
  )
  if (stowaways.length > 0) console.error(`${name} must not load:\n${stowaways.join('\n')}`)
  if (upFront > CEILINGS[name] || stowaways.length > 0) process.exitCode = 1
}

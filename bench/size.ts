import { bundleSize, SOURCES } from './bundleSize'
import { kB } from './findings'

/** What CI holds, in gzipped bytes. Each is a little above its size, so that growth is seen. */
const CEILINGS: Record<keyof typeof SOURCES, number> = {
  component: 74_600,
  useUploader: 51_200,
  useDropzone: 19_800,
  'react-dropzone': 21_000,
}

/** Parts of module paths that no entry may load with the page. */
const ON_DEMAND = [
  'src/persist/',
  'idb-keyval',
  'tus-js-client',
  'src/testing/',
  'xstate-graph',
  'src/concurrency/',
  'autoConcurrency',
  'src/transports/endpoint/',
  'hash-wasm',
]

/** Only for those who import them. */
const OPT_IN = ['src/editor/', 'crop', 'src/locales/']

const SERVER = ['src/server/', 'src/handler/', 'file-type', '@aws-sdk', '@smithy', 'valibot', 'content-disposition']

const UPLOADS = ['src/components/', 'src/transports/', 'fileMachine', 'dropzoneMachine']

const LAYER = 'src/compat/react-dropzone/'

const FORBIDDEN: Record<keyof typeof SOURCES, string[]> = {
  component: [...ON_DEMAND, ...OPT_IN, ...SERVER, LAYER],
  useUploader: [...ON_DEMAND, ...OPT_IN, ...SERVER, LAYER, 'src/components/'],
  useDropzone: [...ON_DEMAND, ...OPT_IN, ...SERVER, ...UPLOADS, LAYER],
  'react-dropzone': [...ON_DEMAND, ...OPT_IN, ...SERVER, ...UPLOADS],
}

for (const name of Object.keys(SOURCES) as (keyof typeof SOURCES)[]) {
  const { upFront, onDemand, modules } = await bundleSize(SOURCES[name])
  const stowaways = modules.filter((module) => FORBIDDEN[name].some((part) => module.includes(part)))
  console.log(
    `${name}: ${kB(upFront)} of at most ${kB(CEILINGS[name])}${onDemand ? `, and ${kB(onDemand)} on demand` : ''}`,
  )
  if (stowaways.length > 0) console.error(`${name} must not load:\n${stowaways.join('\n')}`)
  if (upFront > CEILINGS[name] || stowaways.length > 0) process.exitCode = 1
}

// One server. It kills itself where a request's X-Die header says, since from outside no such moment can be hit.
import { AsyncLocalStorage } from 'node:async_hooks'
import { toNodeHandler } from 'machine-dropzone/handler'
import { serve } from '../../support/serve'
import { createApp, type AppSetup } from './app'

const setup: AppSetup = JSON.parse(process.argv[2]!)
const order = new AsyncLocalStorage<string | null>()
const die = (): void => void process.kill(process.pid, 'SIGKILL')
const uploads = createApp(setup, { afterCall: () => order.getStore() === 'onComplete' && die() })

/** The handler gets the first piece, so by the end it has begun to store the part. */
function dyingMidway(request: Request): Request {
  const reader = request.body!.getReader()
  let pulls = 0
  const pull = async (pieces: ReadableStreamDefaultController): Promise<void> =>
    pulls++ > 0 ? die() : pieces.enqueue((await reader.read()).value)
  const { url, method, headers, signal } = request
  const body = new ReadableStream({ pull }, { highWaterMark: 0 })
  return new Request(url, { method, headers, signal, body, duplex: 'half' } as RequestInit)
}

async function answer(request: Request): Promise<Response> {
  const when = request.headers.get('x-die')
  if (when && /^\d+$/.test(when)) setTimeout(die, Number(when))
  const reply = await order.run(when, () => uploads(when === 'part' ? dyingMidway(request) : request))
  const { place } = setup
  if ('directory' in place || !request.url.endsWith('/sign')) return reply
  return new Response((await reply.text()).replace(new URL(place.settings.endpoint).origin, place.proxyUrl), reply)
}

// It must not outlive a run that is itself killed.
process.on('disconnect', () => process.exit())
process.send!((await serve(toNodeHandler(answer))).url)

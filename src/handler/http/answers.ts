import type { FrameAnswer } from '../../utils/endpointProtocol'
import { bodyOfReply, replyToThrow } from './replies'
import { isResponse } from './thrownReplies'

/**
 * In milliseconds. Most replies are whole by then. They go out in one piece, and what a callback has asked of its
 * framework, such as Next.js's `revalidatePath`, is asked before the route returns.
 */
const HOLD_BACK = 1000
/** An empty line this often tells the browser and its proxies that the work goes on. */
const HEARTBEAT = 5000

const HEADERS = {
  'Content-Type': 'application/x-ndjson',
  // Compression and nginx would hold the lines back.
  'Cache-Control': 'no-store, no-transform',
  'X-Accel-Buffering': 'no',
  'X-Content-Type-Options': 'nosniff',
}

async function answerOf(index: number, work: Promise<object>): Promise<FrameAnswer> {
  const result = await work.catch(replyToThrow)
  if (!isResponse(result)) return { index, status: 200, body: result }
  const retryAfter = result.headers.get('retry-after') ?? undefined
  return { index, status: result.status, body: await bodyOfReply(result).catch(() => undefined), retryAfter }
}

/** A line for each frame, as soon as its work ends. A work's result is its answer's body, or a refusal's `Response`. */
export async function answerEach(works: Promise<object>[]): Promise<Response> {
  let lines: ReadableStreamDefaultController<Uint8Array> | undefined
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      lines = controller
    },
    cancel() {
      lines = undefined
    },
  })
  const write = (line: string): void => lines?.enqueue(new TextEncoder().encode(`${line}\n`))
  const heartbeat = setInterval(write, HEARTBEAT, '')
  const answering = works.map(async (work, index) => write(JSON.stringify(await answerOf(index, work))))
  const answered = Promise.allSettled(answering).then(() => {
    clearInterval(heartbeat)
    lines?.close()
  })
  await new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, HOLD_BACK)
    void answered.then(() => resolve(clearTimeout(timer)))
  })
  return new Response(body, { headers: HEADERS })
}

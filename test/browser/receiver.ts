import { expect } from 'vitest'
import { bundlePage } from '../support/bundlePage'

/** Opens a page whose origin also serves `/receiver`, which stands in for Stately's inspector and keeps what it is sent. */
export async function openWithReceiver(open, name, options) {
  const { handler } = await bundlePage('receiver')
  const script = (request, response) => handler(Object.assign(request, { url: '/page.js' }), response)
  const html = (_, response) =>
    response
      .writeHead(200, { 'Content-Type': 'text/html' })
      .end('<script type="module" src="/receiver-script"></script>')
  const popups = []
  const opened = await open(name, {
    ...options,
    routes: { ...options?.routes, '/receiver-script': script, '/receiver': html },
    async prepare(page) {
      page.on('popup', (popup) => popups.push(popup))
      await page.context().route(
        (url) => url.protocol.startsWith('http') && url.hostname !== '127.0.0.1',
        (route) => route.abort(),
      )
    },
  })

  async function received() {
    // The inspector sends when the page is idle, and Chromium may begin no idle period until it has drawn a frame.
    await opened.page.evaluate(() => new Promise(requestAnimationFrame))
    return (
      (await popups
        .at(-1)
        ?.evaluate(() => window.received)
        .catch(() => [])) ?? []
    )
  }
  const actors = async () => (await received()).filter(({ type }) => type === '@xstate.actor')
  /** The top-level states that the named actor was seen in, without repeats. */
  async function statesOf(actorName) {
    const { sessionId } = (await actors()).find((actor) => actor.name === actorName) ?? {}
    return (await received())
      .filter((event) => event.type === '@xstate.snapshot' && event.sessionId === sessionId)
      .map(({ snapshot: { value } }) => (typeof value === 'string' ? value : Object.keys(value)[0]))
      .filter((state, index, all) => state !== all[index - 1])
  }
  const reaches = (actorName, state) => expect.poll(async () => (await statesOf(actorName)).at(-1)).toBe(state)
  return { ...opened, received, actors, statesOf, reaches }
}

import { fileURLToPath, pathToFileURL } from 'node:url'
import { closeAfterTest } from '../../support/fixtures'
import { run, startProcess } from '../../support/processes'
import { programs } from './programs'

/** Paths of files and folders on disk, or data by type, such as `{ 'text/plain': 'hello' }`. */
export type Offer = string[] | Record<string, string | Buffer>

export interface Point {
  x: number
  y: number
}

/** Where the other program's window is: to the right of every browser's. */
const OTHER_APP: Point = { x: 1300, y: 400 }

function base64ByType(offer: Offer): Record<string, string> {
  const data = Array.isArray(offer)
    ? { 'text/uri-list': offer.map((path) => `${pathToFileURL(path)}\r\n`).join('') }
    : // This is X11's name for text.
      { ...offer, ...('text/plain' in offer && { UTF8_STRING: offer['text/plain'] }) }
  return Object.fromEntries(Object.entries(data).map(([type, bytes]) => [type, Buffer.from(bytes).toString('base64')]))
}

/** A screen of its own, with a real pointer and clipboard. WebDriver can do nothing that starts outside the browser. */
export async function startDesktop() {
  const screen = startProcess(programs.xvfb(), ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1400x1200x24'])
  const env = { DISPLAY: `:${await screen.printed(/^\d+$/m)}`, GDK_BACKEND: 'x11', NO_AT_BRIDGE: '1' }
  const xdotool = (...args: unknown[]) => run(programs.xdotool(), args.map(String), { env })
  const movePointer = ({ x, y }: Point) => xdotool('mousemove', Math.round(x), Math.round(y))

  async function startOtherApp(way: 'drag' | 'copy', offer: Offer) {
    const script = fileURLToPath(new URL('otherApp.js', import.meta.url))
    const settings = JSON.stringify({ way, base64ByType: base64ByType(offer), ...OTHER_APP })
    const app = closeAfterTest(startProcess(programs.gjs(), ['-m', script, settings], { env }))
    await app.printed(/^ready$/m)
    return app
  }

  return {
    env,
    movePointer,
    close: screen.close,
    copy: (offer: Offer) => startOtherApp('copy', offer),

    click: ({ x, y }: Point) => xdotool('mousemove', x, y, 'click', 1),

    /** With no window manager, keys go to the window under the pointer. `close` lets the key go. */
    async holdKey(key: string) {
      await xdotool('keydown', key)
      return { close: () => xdotool('keyup', key) }
    },

    /** Begins a drag in another program. `drop` gives what that program was told: `copy`, `move` or `none`. */
    async pickUp(offer: Offer) {
      const app = await startOtherApp('drag', offer)
      await movePointer(OTHER_APP)
      await xdotool('mousedown', 1)
      const button = closeAfterTest({ close: () => xdotool('mouseup', 1) })
      await movePointer({ x: OTHER_APP.x - 30, y: OTHER_APP.y })
      await app.printed(/^dragging$/m)
      return {
        leave: () => movePointer(OTHER_APP),
        async drop() {
          await button.close()
          return app.printed(/(?<=^ended as )\w+/m)
        },
      }
    },
  }
}

export type Desktop = Awaited<ReturnType<typeof startDesktop>>

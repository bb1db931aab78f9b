import type { Locator } from 'playwright-core'

export interface Drag {
  moveTo: (target: Locator) => Promise<void>
  drop: () => Promise<void>
  /** Takes the drag out of the window. */
  leave: () => Promise<void>
}

/** Paths of files and folders on disk, or data by type, such as `{ 'text/plain': 'hello' }`. */
export type Dragged = string[] | Record<string, string>

const copyOperation = 1

/** Drags onto the target as the operating system would: the events are trusted and folders can be read. */
export async function dragOver(target: Locator, dragged: Dragged): Promise<Drag> {
  const page = target.page()
  const session = await page.context().newCDPSession(page)
  const data = Array.isArray(dragged)
    ? { items: [], files: dragged }
    : { items: Object.entries(dragged).map(([mimeType, text]) => ({ mimeType, data: text })) }
  let point = await centreOf(target)
  const dispatch = async (type: 'dragEnter' | 'dragOver' | 'drop' | 'dragCancel'): Promise<void> => {
    await session.send('Input.dispatchDragEvent', {
      type,
      ...point,
      data: { ...data, dragOperationsMask: copyOperation },
    })
  }
  // Chromium fires `dragenter` for the first move onto an element, and `dragover` for the next.
  const hover = async (): Promise<void> => {
    await dispatch('dragOver')
    await dispatch('dragOver')
  }

  await dispatch('dragEnter')
  await hover()
  return {
    async moveTo(next) {
      point = await centreOf(next)
      await hover()
    },
    drop: () => dispatch('drop'),
    async leave() {
      point = { x: -1, y: -1 }
      await hover()
      await dispatch('dragCancel')
    },
  }
}

export async function dropFiles(target: Locator, dragged: Dragged): Promise<void> {
  await (await dragOver(target, dragged)).drop()
}

async function centreOf(target: Locator): Promise<{ x: number; y: number }> {
  await target.scrollIntoViewIfNeeded()
  const box = await target.boundingBox()
  if (!box) throw new Error(`Cannot drag onto ${target}: it is not visible.`)
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 }
}

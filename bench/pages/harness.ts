export interface Setup {
  root: HTMLElement
  /** Where to send files. Without it they are only listed. */
  url: string | undefined
  /** A signing backend, for the S3 run. */
  s3: string | undefined
  /** Call it when a file is ready or, with somewhere to send it, uploaded. */
  onFile: () => void
}

export interface Contender {
  /** Selects the rows. */
  row: string
  /** Counts what the uploader itself holds. */
  count: () => number
  actions?: Record<string, () => unknown>
}

export interface Timing {
  /** From the start to the paint after the last file. All in milliseconds. */
  total: number
  firstRow: number
  longestTask: number
  finished: number
  listed: number
  visibility: string
}

const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms))

/** The first task after the next frame has been drawn, ahead of any that the page has waiting. Hidden tabs draw none. */
function nextPaint(): Promise<number> {
  if (document.hidden) return Promise.resolve(performance.now())
  return new Promise((resolve) => {
    requestAnimationFrame(() => scheduler.postTask(() => resolve(performance.now()), { priority: 'user-blocking' }))
  })
}

function createBench(mount: (setup: Setup) => Contender) {
  const query = new URLSearchParams(location.search)
  const root = document.querySelector<HTMLElement>('#root')!
  let finished = 0
  let expected = Infinity
  let made: File[] = []
  let onLast = (): void => {}
  const contender = mount({
    root,
    url: query.get('url') ?? undefined,
    s3: query.get('s3') ?? undefined,
    onFile: () => ++finished === expected && onLast(),
  })
  const input = (): HTMLInputElement => root.querySelector('input[type=file]')!

  async function time(started: Promise<number>, work: Promise<unknown>): Promise<Timing> {
    const tasks: PerformanceEntry[] = []
    const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()))
    observer.observe({ type: 'longtask' })
    let firstRow: Promise<number> | undefined
    const rows = new MutationObserver(() => {
      if (!root.querySelector(contender.row)) return
      rows.disconnect()
      firstRow = nextPaint()
    })
    rows.observe(root, { childList: true, subtree: true })
    const start = await started
    await work
    const painted = await nextPaint()
    await sleep(500)
    // An uploader may report its files a frame before it renders any of them.
    const end = Math.max(painted, (await firstRow) ?? 0)
    rows.disconnect()
    observer.disconnect()
    // The driver fills the input in the task that fires `change`, and that part is not the uploader's.
    const lengths = tasks.map(({ startTime, duration }) => startTime + duration - Math.max(start, startTime))
    return {
      total: end - start,
      firstRow: ((await firstRow) ?? NaN) - start,
      longestTask: Math.max(0, ...lengths),
      finished,
      listed: contender.count(),
      visibility: document.visibilityState,
    }
  }

  const bench = {
    result: undefined as Promise<Timing> | undefined,
    /** When the input changed, on the scale of `Date.now()`. */
    startedAt: 0,

    makeFiles(count: number, size: number): void {
      const bytes = new Uint8Array(size).fill(120)
      made = Array.from({ length: count }, (_, index) => new File([bytes], `file-${index}.txt`, { type: 'text/plain' }))
    },

    /** A real list takes quadratic time to fill, so past 10,000 files an array stands in for it. */
    fillInput(): void {
      if (made.length > 10_000) return void Object.defineProperty(input(), 'files', { value: made, configurable: true })
      const list = new DataTransfer()
      for (const file of made) list.items.add(file)
      input().files = list.files
    },

    /** Times the next change of the input, until `count` files are through. */
    arm(count: number): void {
      expected = count
      finished = 0
      const started = new Promise<number>((resolve) => {
        const onChange = (): void => {
          bench.startedAt = Date.now()
          resolve(performance.now())
        }
        addEventListener('change', onChange, { capture: true, once: true })
      })
      bench.result = time(started, new Promise<void>((resolve) => (onLast = resolve)))
    },

    async pickMadeFiles(): Promise<Timing> {
      bench.arm(made.length)
      const element = input()
      element.dispatchEvent(new Event('change', { bubbles: true }))
      Reflect.deleteProperty(element, 'files')
      return bench.result!
    },

    async act(name: string): Promise<Timing> {
      await sleep(0)
      const started = sleep(0).then(() => performance.now())
      return time(started, started.then(contender.actions![name]))
    },

    /** Scrolls by `step` pixels a frame, or else through the whole list. Returns the frames' gaps, and how many were blank. */
    async scroll(selector: string, frames: number, step?: number): Promise<{ gaps: number[]; blank: number }> {
      const list = root.querySelector(selector)!
      const { x, y, width, height } = list.getBoundingClientRect()
      const gaps: number[] = []
      let blank = 0
      for (let frame = 1, last = await nextPaint(); frame <= frames; frame++) {
        list.scrollTop = frame * (step ?? list.scrollHeight / frames)
        const now = await nextPaint()
        if (!document.elementFromPoint(x + width / 2, y + height / 2)?.closest(contender.row)) blank++
        gaps.push(now - last)
        last = now
      }
      list.scrollTop = 0
      return { gaps, blank }
    },
  }
  return bench
}

declare global {
  var bench: ReturnType<typeof createBench>
}

/** Puts one uploader on the page, and the same stopwatch around each. */
export function compete(mount: (setup: Setup) => Contender): void {
  globalThis.bench = createBench(mount)
}

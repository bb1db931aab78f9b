export interface Protocols {
  /** False where the browser does not say: another origin must send `Timing-Allow-Origin` for that. */
  isHttp1: (url: string | undefined) => boolean
  stop: () => void
}

const originOf = (url: string): string => url.split('/', 3).join('/')

/** Learns from Resource Timing which protocol each origin speaks. */
export function watchProtocols(): Protocols {
  const protocols = new Map<string, string>()

  function note(entries: PerformanceEntryList): void {
    for (const { name, nextHopProtocol } of entries as PerformanceResourceTiming[]) {
      if (nextHopProtocol) protocols.set(originOf(name), nextHopProtocol)
    }
  }

  const isSupported = globalThis.PerformanceObserver?.supportedEntryTypes?.includes('resource')
  const observer = isSupported ? new PerformanceObserver((list) => note(list.getEntries())) : undefined
  observer?.observe({ type: 'resource', buffered: true })
  return {
    isHttp1(url) {
      if (!url || !observer) return false
      // The observer's own task has a low priority, and comes late on a busy page.
      note(observer.takeRecords())
      return protocols.get(originOf(url))?.startsWith('http/1') ?? false
    },
    stop: () => observer?.disconnect(),
  }
}

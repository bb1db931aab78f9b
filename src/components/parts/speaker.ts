/** Events within this many milliseconds are spoken as one. */
const BATCH_TIME = 400
/** Screen readers skip text that replaces itself, so it is cleared once it has been spoken. */
const SPEAKING_TIME = 5000

/** Words an event, given how many of its topic there have been. */
type Phrase = (count: number) => string

export interface Speaker {
  queue: (topic: string, phrase: Phrase) => void
  stop: () => void
}

/** Gathers announcements for a live region, so that a hundred files make one sentence. */
export function createSpeaker(setSpeech: (text: string) => void): Speaker {
  const unspoken = new Map<string, { count: number; phrase: Phrase }>()
  let timer: ReturnType<typeof setTimeout> | undefined

  function speak(): void {
    const batch = [...unspoken.values()]
    unspoken.clear()
    setSpeech(batch.map(({ count, phrase }) => phrase(count)).join('. '))
    timer = setTimeout(setSpeech, SPEAKING_TIME, '')
  }

  return {
    queue(topic, phrase) {
      if (unspoken.size === 0) {
        clearTimeout(timer)
        timer = setTimeout(speak, BATCH_TIME)
        setSpeech('')
      }
      unspoken.set(topic, { count: (unspoken.get(topic)?.count ?? 0) + 1, phrase })
    },
    stop() {
      clearTimeout(timer)
      unspoken.clear()
    },
  }
}

/** Keeps the screen on, if the browser allows it, until the returned function is called. */
export function holdWakeLock(): () => void {
  let isWanted = true
  let lock: WakeLockSentinel | undefined

  async function take(): Promise<void> {
    if (document.hidden) return
    try {
      const granted = await navigator.wakeLock.request('screen')
      // The answer may come after the end, or after that to a later request.
      const spare = isWanted ? lock : granted
      lock = granted
      await spare?.release()
    } catch {
      // A low battery or a permissions policy refuses it. The uploads do not depend on it.
    }
  }

  void take()
  // The browser takes the lock away from a hidden tab.
  document.addEventListener('visibilitychange', take)
  return () => {
    isWanted = false
    document.removeEventListener('visibilitychange', take)
    lock?.release().catch(() => {})
  }
}

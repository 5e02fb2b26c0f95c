import { onScopeDispose, ref } from 'vue'

export function useCountdown() {
  const secondsLeft = ref(0)
  let timer: ReturnType<typeof setInterval> | undefined

  function start(seconds: number) {
    // Measured against the clock, because browsers slow the timers of hidden tabs.
    const end = Date.now() + seconds * 1000
    clearInterval(timer)
    secondsLeft.value = seconds
    timer = setInterval(() => {
      secondsLeft.value = Math.max(0, Math.ceil((end - Date.now()) / 1000))
      if (secondsLeft.value === 0) clearInterval(timer)
    }, 250)
  }

  onScopeDispose(() => clearInterval(timer))
  return { secondsLeft, start }
}

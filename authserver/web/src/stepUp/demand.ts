import { ref } from 'vue'

/** Whether StepUpDialog is open. */
export const stepUpDemanded = ref(false)

let waiting: ((passed: boolean) => void)[] = []

/** Asks the user to step up, once for all calls that wait. Resolves to whether they did. */
export function demandStepUp() {
  stepUpDemanded.value = true
  return new Promise<boolean>((resolve) => waiting.push(resolve))
}

export function settleStepUp(passed: boolean) {
  stepUpDemanded.value = false
  for (const resolve of waiting) resolve(passed)
  waiting = []
}

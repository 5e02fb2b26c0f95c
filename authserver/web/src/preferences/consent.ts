import { computed, ref } from 'vue'
import { stored } from './stored'

const choice = stored<'accepted' | 'rejected'>('consent')
const lastEmail = stored('last-email')
const reopened = ref(false)

/** Anything optional, analytics for example, must wait for this to be true. */
export const optionalAllowed = computed(() => choice.value === 'accepted')

export const consent = {
  choice,
  asking: computed(() => choice.value === null || reopened.value),
  reopened,
  decide(accepted: boolean) {
    choice.value = accepted ? 'accepted' : 'rejected'
    reopened.value = false
    if (!accepted) lastEmail.value = null
  },
}

/** The one optional thing the app itself does: filling in the address of the last login. */
export const rememberedEmail = computed({
  get: () => (optionalAllowed.value && lastEmail.value) || '',
  set(email) {
    lastEmail.value = (optionalAllowed.value && email) || null
  },
})

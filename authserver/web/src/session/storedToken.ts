import { ref } from 'vue'
import { stored } from '@/preferences/stored'

/** Counts the logins and logouts of other tabs. Watch it to follow them. */
export const tokenChangesInOtherTabs = ref(0)

export const storedToken = stored('token', () => tokenChangesInOtherTabs.value++)

import { ref } from 'vue'

/** App.vue holds the one terms dialog, outside every form. Set this to show it. */
export const termsOpen = ref(false)

<script setup lang="ts">
import UiCheckbox from '@/ui/UiCheckbox.vue'

defineProps<{ name: string; label: string; note: string }>()
const on = defineModel<boolean>({ default: false })
</script>

<template>
  <UiCheckbox v-model="on" :name>
    {{ label }} <span class="block text-[0.8125rem] text-muted">{{ note }}</span>
  </UiCheckbox>
</template>

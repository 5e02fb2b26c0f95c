<script setup lang="ts">
import UiCheckbox from '@/ui/UiCheckbox.vue'
import { termsOpen } from './termsOpen'

const agreed = defineModel<boolean>({ required: true })
</script>

<template>
  <UiCheckbox v-model="agreed" name="terms" required data-when-missing="Agree to the terms to continue.">
    I agree with the
    <button type="button" class="link" @click="termsOpen = true">terms &amp; conditions</button>
  </UiCheckbox>
</template>

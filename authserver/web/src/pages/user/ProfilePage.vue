<script setup lang="ts">
import AvatarSection from '@/avatar/AvatarSection.vue'
import EmailSection from './EmailSection.vue'
import NameSection from './NameSection.vue'
</script>

<template>
  <AvatarSection />
  <NameSection />
  <EmailSection />
</template>

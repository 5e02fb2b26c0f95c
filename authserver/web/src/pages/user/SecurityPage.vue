<script setup lang="ts">
import PasswordSection from './PasswordSection.vue'
</script>

<template>
  <PasswordSection />
</template>

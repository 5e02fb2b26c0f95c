<script setup lang="ts">
import FactorSections from '@/factors/FactorSections.vue'
import PasswordSection from './PasswordSection.vue'
</script>

<template>
  <PasswordSection />
  <FactorSections />
</template>

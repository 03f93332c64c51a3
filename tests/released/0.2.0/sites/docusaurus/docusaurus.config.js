export default {
  title: 'Kitchen',
  url: 'https://example.invalid',
  baseUrl: '/',
  presets: [['classic', {}]],
};

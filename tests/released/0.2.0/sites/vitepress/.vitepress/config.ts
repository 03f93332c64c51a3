export default { title: 'Kitchen' };

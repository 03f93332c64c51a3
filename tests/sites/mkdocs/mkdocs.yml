site_name: Trees
docs_dir: pages
site_dir: out
use_directory_urls: false
theme: { name: null, custom_dir: theme }
plugins: []
markdown_extensions:
  - admonition
  - attr_list
  - pymdownx.arithmatex: { generic: true }
  - pymdownx.details
  - pymdownx.emoji
  - pymdownx.superfences
  - pymdownx.tabbed: { alternate_style: true }
  - pymdownx.tilde

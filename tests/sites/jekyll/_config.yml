source: pages
destination: out
baseurl: /trees
name: Trees

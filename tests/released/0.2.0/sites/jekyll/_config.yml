title: Kitchen
theme: minima

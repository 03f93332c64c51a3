site_name: Kitchen

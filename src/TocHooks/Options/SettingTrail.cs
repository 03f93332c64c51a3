namespace TocHooks.Options;

/// <summary>The settings behind some options, newest first. All trails are equal, so that options compare by their values alone.</summary>
internal sealed class SettingTrail(Setting? newest, SettingTrail? earlier)
{
    public static readonly SettingTrail Empty = new(null, null);

    private Setting? Newest => newest;

    private SettingTrail? Earlier => earlier;

    /// <summary>The newest setting of each option, in the order in which they were applied.</summary>
    public IEnumerable<Setting> InForce
    {
        get
        {
            if (newest is null)
            {
                return [];
            }

            return earlier!.InForce.Where(setting => setting.Option.Name != newest.Option.Name).Append(newest);
        }
    }

    /// <summary>The setting in force for an option.</summary>
    public Setting? Find(string option)
    {
        var trail = this;
        while (trail is not null && trail.Newest?.Option.Name != option)
        {
            trail = trail.Earlier;
        }

        return trail?.Newest;
    }

    public bool HasOnly(string[] options) =>
        newest is null || (Array.IndexOf(options, newest.Option.Name) >= 0 && earlier!.HasOnly(options));

    public override bool Equals(object? obj) => obj is SettingTrail;

    public override int GetHashCode() => 0;
}

namespace PixelBridge.Load.Soaking;

/// <summary>Something that is done to the bridge again and again while the show plays.</summary>
internal interface IActivity
{
    TimeSpan Period { get; }

    Task ActAsync(int round);

    /// <summary>Says, once the show has ended, whether the bridge did what was asked.</summary>
    Task<Row> ReportAsync();
}

using PixelBridge.Engine.Inputs.Merging;
using PixelBridge.Engine.Network;
using PixelBridge.Protocols;
using PixelBridge.Protocols.Sacn;

namespace PixelBridge.Engine.Inputs.Receiving;

/// <summary>Remembers sACN universe discovery: the only trace of a console whose multicast groups the bridge has not joined.</summary>
internal sealed class AnnouncementTable
{
    /// <summary>Past that, the page that was heard longest ago is dropped.</summary>
    public const int PageLimit = 16;

    // Pages are repeated every 10 s, and one may be lost.
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(22);

    private readonly Page[] _pages = [.. Enumerable.Range(0, PageLimit).Select(_ => new Page())];

    public void Note(in SacnDiscovery discovery, in Origin origin, TimeSpan now)
    {
        var sender = SenderKey.ForSacn(discovery.Cid, origin);
        var page = PlaceFor(sender, discovery.Page);
        page.Sender = sender;
        page.Origin = origin;
        page.Number = discovery.Page;
        page.Expires = now + Memory;
        Fill(page.Name, discovery.SourceName);
        Fill(page.List, discovery.List);
    }

    public IEnumerable<Announcement> Read(TimeSpan now) => _pages
        .Where(page => now < page.Expires)
        .Select(page => new Announcement(TextField.Read(page.Name), $"{page.Origin.ToAddress()}", SacnDiscovery.UniversesIn(page.List)));

    private static void Fill(Span<byte> field, ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(field);
        field[bytes.Length..].Clear();
    }

    private Page PlaceFor(in SenderKey sender, byte number)
    {
        var oldest = _pages[0];
        foreach (var page in _pages)
        {
            if (page.Sender == sender && page.Number == number)
            {
                return page;
            }

            if (page.Expires < oldest.Expires)
            {
                oldest = page;
            }
        }

        return oldest;
    }

    private sealed class Page
    {
        public SenderKey Sender { get; set; }

        public Origin Origin { get; set; }

        public byte Number { get; set; }

        public TimeSpan Expires { get; set; }

        public byte[] Name { get; } = new byte[Merging.Sender.NameBytes];

        public byte[] List { get; } = new byte[2 * SacnDiscovery.MostUniverses];
    }
}

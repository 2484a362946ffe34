package semispace;

import java.util.ArrayList;
import java.util.List;
import jino.vm.Address;
import jino.vm.DomainZero;
import jino.vm.Layout;
import jino.vm.ZeroHeap;

/** Step 4 of docs/weavelets.md: sorts the survivors by class, with ordinary objects in domain zero. */
public final class Census extends SemiSpace {
    private static final class Group {
        final int classId;
        int objects;

        Group(int classId) {
            this.classId = classId;
        }
    }

    /** The most objects of one class that ever survived together. */
    static int largestGroup;

    /** The most of each class. It is made at boot, so it is in the base set. */
    private int[] records;

    /** Short-lived. */
    private List<Group> groups;

    public Census() {}

    @DomainZero
    @Override
    public void boot() {
        super.boot();
        records = new int[Layout.classCount()];
    }

    @DomainZero
    @Override
    void collected(int liveBytes) {
        ZeroHeap.reset();
        groups = new ArrayList<>();
        for (Address scan = top.minus(liveBytes); scan.isBelow(top); ) {
            Address object = Layout.headerFrom(scan);
            count(groupOf(Layout.classId(object)));
            scan = object.plus(Layout.upperBytes(object));
        }
    }

    private void count(Group group) {
        records[group.classId] = Math.max(records[group.classId], ++group.objects);
        largestGroup = Math.max(largestGroup, records[group.classId]);
    }

    private Group groupOf(int classId) {
        for (Group group : groups) {
            if (group.classId == classId) {
                return group;
            }
        }
        Group group = new Group(classId);
        groups.add(group);
        return group;
    }
}

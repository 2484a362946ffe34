package common;

import keso.core.Portal;

public interface Adder extends Portal {
    int add(int a, int b);

    /** Has the service's domain collect garbage for as long as nothing else runs. */
    void startCollecting();
}
